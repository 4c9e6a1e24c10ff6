"""One module for each group of pages. Importing one adds its routes to the blueprint."""
