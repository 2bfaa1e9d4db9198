"""Pictures and files made from a calculation: SVG drawings and charts, PDF, DXF and STEP."""
