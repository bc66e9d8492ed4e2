"""The Streamlit fields, tables, charts and downloads that the features share."""
