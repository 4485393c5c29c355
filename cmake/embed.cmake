# Files that are compiled into the program as text.
