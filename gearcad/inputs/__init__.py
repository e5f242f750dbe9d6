"""What was typed: fields, units, spellings, dotted keys, text and tables."""
