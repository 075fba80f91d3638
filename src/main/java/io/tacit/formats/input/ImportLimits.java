package io.tacit.formats.input;

/** How much one import may hold. {@code docs/files.md} states the same figures. */
public final class ImportLimits {
    static final int MEGABYTE = 1 << 20;
    public static final int FILE_BYTES = 256 * MEGABYTE;
    static final int UNPACKED_BYTES = 512 * MEGABYTE;
    static final int FILES = 10_000;
    static final int ARCHIVE_DEPTH = 3;
    static final int FOLDER_DEPTH = 32;
    public static final int ROWS = 2_000_000;
    public static final int COLUMNS = 16_384;
    public static final int CELLS = 50_000_000;

    /** Rows that are not empty, among which a header is looked for. */
    public static final int ROWS_TO_HEADER = 50;

    /** Generators with loss coefficients, whose matrix is dense. */
    public static final int LOSS_UNITS = 1_000;

    private ImportLimits() {}

    public static String megabytes(int bytes) {
        return bytes / MEGABYTE + " MB";
    }
}
