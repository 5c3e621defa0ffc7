"""The pages that need no class: building, designing, checking and practising."""
