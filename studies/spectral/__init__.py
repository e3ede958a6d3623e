"""Spectra of records: the yield coefficient that a hinged pier needs, its ductility, and the elastic response."""
