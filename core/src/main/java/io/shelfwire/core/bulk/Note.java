package io.shelfwire.core.bulk;

/** What an earlier row of an import has said or done. */
public record Note(long row, String value) {}
