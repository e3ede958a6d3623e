"""Results as a workbook, a CSV file or NetCDF."""
