package holdback.workbook.read;

import holdback.testing.Books;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.Workbook;

/** A planner's buy sheet, to which habits are applied before it is laid out as a workbook. */
final class BuySheet {
    static final List<String> COLUMNS = List.of(
            "SKU",
            "Name",
            "Category",
            "Forecast",
            "Forecast SD",
            "Demand SD",
            "On Hand",
            "Price",
            "First Cost",
            "Second Cost",
            "Salvage");
    static final double BUDGET = 130_000;
    private static final Object[][] CLEAN = {
        {"PK-101", "Parka", "Outerwear", 1200.0, 300.0, 120.0, 150.0, 120.0, 48.0, 56.0, 24.0},
        {"GL-102", "Gilet", "Outerwear", 800.0, 240.0, 90.0, 0.0, 70.0, 28.0, 33.0, 14.0},
        {"JM-201", "Jumper", "Knitwear", 1500.0, 380.0, 150.0, 400.0, 55.0, 20.5, 24.0, 11.0},
        {"CD-202", "Cardigan", "Knitwear", 650.0, 200.0, 70.0, 90.0, 60.0, 24.0, null, 12.0},
        {"SC-301", "Scarf", "Accessories", 900.0, 220.0, 100.0, 1400.0, 25.0, 8.0, 10.0, 5.0},
        {"HT-302", "Hat", "Accessories", 430.0, 110.0, 45.0, 35.0, 19.0, 7.0, 9.0, 3.0}
    };

    final Random random;
    final List<String> columns = new ArrayList<>(COLUMNS);
    final Map<String, String> headers = new HashMap<>();
    final Map<String, String> bands = new HashMap<>();
    final List<Map<String, Object>> rows = new ArrayList<>();
    final List<Map<String, Object>> products;
    final List<String> titles = new ArrayList<>();
    final Set<Object> struck = new HashSet<>();
    final Set<String> hidden = new HashSet<>();
    final List<Consumer<Books>> afterwards = new ArrayList<>();
    String name = "Products";
    String[] settings = {"Setting|Value", "Budget|130000"};
    int left;

    BuySheet(Random random) {
        this.random = random;
        for (Object[] cells : CLEAN) {
            Map<String, Object> row = new HashMap<>();
            IntStream.range(0, cells.length).forEach(k -> row.put(COLUMNS.get(k), cells[k]));
            rows.add(row);
        }
        products = List.copyOf(rows);
    }

    String pick(String... options) {
        return options[random.nextInt(options.length)];
    }

    /** Adds a column to the products, and returns its header. */
    String add(String header, Function<Map<String, Object>, Object> value) {
        columns.add(header);
        products.forEach(row -> row.put(header, value.apply(row)));
        return header;
    }

    /** Gives a column another header, and returns that. */
    String rename(String column, String... options) {
        headers.put(column, pick(options));
        return headers.get(column);
    }

    /** Puts a text above a column's header, and returns that. */
    String band(String column, String... options) {
        bands.put(column, pick(options));
        return bands.get(column);
    }

    void format(String column, String format) {
        products.forEach(row -> row.put(column, new Books.Formatted(number(row, column), format)));
    }

    static double number(Map<String, Object> row, String column) {
        return row.get(column) instanceof Double value
                ? value
                : row.get(column) instanceof Books.Formatted shown ? shown.value() : 0;
    }

    Books book() {
        Books book = Books.empty().sheet(name);
        if (settings.length > 0) {
            book.sheet("Settings", settings);
        }
        int next = 0;
        for (String title : titles) {
            String[] cells = title.split("\\|", -1);
            for (int k = 0; k < cells.length; k++) {
                book.set(name, next, left + k, Books.typed(cells[k]));
            }
            next += 2;
        }
        int header = next + (bands.isEmpty() ? 0 : 1);
        Workbook workbook = book.workbook();
        for (int k = 0; k < columns.size(); k++) {
            String column = columns.get(k);
            book.set(name, header, left + k, headers.getOrDefault(column, column));
            if (bands.containsKey(column)) {
                book.set(name, header - 1, left + k, bands.get(column));
            }
            for (int r = 0; r < rows.size(); r++) {
                book.set(name, header + 1 + r, left + k, rows.get(r).get(column));
                if (rows.get(r).get("SKU") != null
                        && struck.contains(rows.get(r).get("SKU"))) {
                    Font font = workbook.createFont();
                    font.setStrikeout(true);
                    CellStyle style = workbook.createCellStyle();
                    style.setFont(font);
                    workbook.getSheet(name)
                            .getRow(header + 1 + r)
                            .getCell(left + k)
                            .setCellStyle(style);
                }
            }
            workbook.getSheet(name).setColumnHidden(left + k, hidden.contains(column));
        }
        afterwards.forEach(change -> change.accept(book));
        return book;
    }
}
