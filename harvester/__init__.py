"""Author profiles from papers, patents and reports."""
