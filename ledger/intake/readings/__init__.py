"""Half-hourly readings, from files of any size. Importing a module here imports Polars."""
