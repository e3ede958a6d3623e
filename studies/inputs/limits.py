"""How large an input may be. Each limit is far above real use, and is tested before the work that it bounds."""

MEGABYTE = 1_000_000

INVENTORY_BYTES = 1000 * MEGABYTE
UNPACKED_WORKBOOK_BYTES = 4000 * MEGABYTE
STUDY_BYTES = 100 * MEGABYTE
MOTION_BYTES = 50 * MEGABYTE
BORING_BYTES = 20 * MEGABYTE
ROWS = 2_000_000
COLUMNS = 2000
#: Rows times columns of the rectangle that a sheet's filled cells span.
SHEET_CELLS = 200_000_000
