"""The textbook's method, a file to a section. A stage takes typed inputs and writes its steps to a record."""
