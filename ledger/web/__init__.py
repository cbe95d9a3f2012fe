"""The web application: thin views over the API."""
