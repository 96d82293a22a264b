"""First pages of papers, theses, reports and memos, as rows of text with their boxes."""
