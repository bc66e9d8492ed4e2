"""The Streamlit host: the shell around the pages, the routes, and the transport of messages."""
