"""What a scheme can hold: element types, machines and keys, and the reader of documents."""
