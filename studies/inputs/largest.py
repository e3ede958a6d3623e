"""How large an input may be. Each size is far above real use, and is tested before the work that it bounds."""

MEGABYTE = 1_000_000

INVENTORY_BYTES = 1000 * MEGABYTE
UNPACKED_WORKBOOK_BYTES = 4000 * MEGABYTE
STUDY_BYTES = 100 * MEGABYTE
MOTION_BYTES = 50 * MEGABYTE
BORING_BYTES = 20 * MEGABYTE
ROWS = 2_000_000
COLUMNS = 2000
#: A sheet is loaded as the whole rectangle that its cells span. Beyond so many cells, it must not be nearly empty.
SPARSE_CELLS = 20_000_000
CELLS_PER_FILLED = 30
