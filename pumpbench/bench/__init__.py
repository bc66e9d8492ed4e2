"""The live bench. Python answers messages here, and the scripts in web/ draw the replies."""
