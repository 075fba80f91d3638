package io.tacit.formats;

/** A file as it was uploaded. A name with a slash marks a member of a folder, which may be passed over. */
@SuppressWarnings("ArrayRecordComponent") // Files are large, and never compared.
public record InputFile(String name, byte[] content) {}
