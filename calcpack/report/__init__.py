"""From Results to HTML, PDF, JSON and a workbook."""
