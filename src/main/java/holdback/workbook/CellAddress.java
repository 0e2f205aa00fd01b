package holdback.workbook;

/** A cell's address. Rows and columns count from 0. */
public record CellAddress(String sheet, int row, int column) {
    /** The size of a sheet in Excel. */
    public static final int ROWS = 1 << 20;

    public static final int COLUMNS = 1 << 14;

    public static String columnName(int column) {
        return (column < 26 ? "" : columnName(column / 26 - 1)) + (char) ('A' + column % 26);
    }

    /** The column of a reference such as C7. */
    public static int columnOf(String reference) {
        int column = 0;
        for (int k = 0; k < reference.length() && reference.charAt(k) >= 'A'; k++) {
            column = column * 26 + (reference.charAt(k) & 31);
        }
        return column - 1;
    }

    /** A sheet's name as a formula writes it. */
    public static String quoted(String sheet) {
        return "'" + sheet.replace("'", "''") + "'";
    }

    /** The cell without its sheet, such as C7. */
    public String cell() {
        return columnName(column) + (row + 1);
    }

    @Override
    public String toString() {
        return sheet + "!" + cell();
    }
}
