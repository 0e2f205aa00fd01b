package holdback.workbook;

import java.util.List;

/**
 * A row of the Columns sheet, on which a planner says what a header or a sheet means.
 *
 * @param header empty where the row is about the whole sheet
 * @param means empty where the planner has yet to say
 * @param readAs what Holdback makes of it by itself, shown as a guide
 */
public record ColumnsRow(String sheet, String header, String means, String readAs) {
    public static final String SHEET = "Columns";
    public static final List<String> TITLES = List.of("Sheet", "Header", "Means");
    public static final String IGNORE = "ignore";
}
