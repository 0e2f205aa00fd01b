package holdback.workbook.read;

import static holdback.workbook.read.BuySheet.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import holdback.model.Assortment;
import holdback.testing.Ask;
import holdback.testing.Books;
import holdback.testing.Cases;
import holdback.workbook.Finding;
import holdback.workbook.Reading;
import holdback.workbook.Refusal;
import holdback.workbook.WhatWasRead;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.util.CellReference;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Planners' habits, combined at random. Harmless ones must not change what is read, and each doubtful one is questioned by name. */
class HabitsTest {
    /** Habits that touch the same part of the sheet are not combined. */
    private record Habit(String part, Function<BuySheet, String> apply) {}

    private static Habit harmless(String part, Consumer<BuySheet> change) {
        return new Habit(part, sheet -> {
            change.accept(sheet);
            return "";
        });
    }

    private static final List<Habit> HARMLESS = List.of(
            harmless("name", sheet -> sheet.name = sheet.pick("Buy Plan", "AW27", "Sheet1", "Range", "Styles")),
            harmless("titles", sheet -> sheet.titles.addAll(List.of("Autumn buy by style and price", "Version|7"))),
            harmless("place", sheet -> sheet.left = 1 + sheet.random.nextInt(3)),
            harmless("order", sheet -> Collections.shuffle(sheet.columns, sheet.random)),
            harmless("SKU", sheet -> sheet.rename("SKU", "Variant SKU", "Internal Reference", "Style No.", "Item #")),
            harmless("SKU", sheet -> {
                sheet.rename("SKU", "Style");
                sheet.add("Colour", row -> row.get("Name") + " shade");
                sheet.products.get(1).put("SKU", "PK-101");
            }),
            harmless(
                    "SKU",
                    sheet -> sheet.products.get(2).put("SKU", sheet.pick("SUM/24-01", "TOT-7", "AVG1", "ALL-4"))),
            harmless(
                    "On Hand",
                    sheet -> sheet.rename(
                            "On Hand", "In Stock", "Variant Inventory Qty", "Quantity On Hand", "SOH (units)")),
            harmless("Price", sheet -> sheet.rename("Price", "Variant Price", "Sales Price", "AUR$", "Price ex VAT")),
            harmless("First Cost", sheet -> sheet.rename("First Cost", "Cost per item", "Cost", "ELC", "Landed Cost")),
            harmless("Category", sheet -> {
                sheet.rename("Category", "Department");
                sheet.add("Class", row -> row.get("Name") + "s");
            }),
            harmless(
                    "Second Cost",
                    sheet -> sheet.products.get(3).put("Second Cost", sheet.pick("n/a", "N/A", "-", "none"))),
            harmless("Forecast", sheet -> {
                sheet.add("Last", row -> 0.9 * number(row, "Forecast"));
                sheet.rename("Last", "Forecast");
                sheet.bands.putAll(Map.of("Last", "LY", "Forecast", "TY"));
            }),
            harmless("own columns", sheet -> {
                sheet.add(sheet.pick("LY Sales", "Rank", "Lead Time", "Barcode"), row -> 7 + number(row, "Demand SD"));
                sheet.add("Margin %", row -> new Books.Formatted(0.6, "0%"));
                sheet.add("Stock Value", row -> 3 * number(row, "On Hand"));
                sheet.add("Supplier", row -> "Mill");
            }),
            harmless(
                    "rows",
                    sheet -> subtotals(
                            sheet, sheet.pick("TTL %s", "%s Total", "Total %s", "Subtotal", "%s", "Summe %s"), "SKU")),
            harmless("rows", sheet -> subtotals(sheet, "%s total", "Name")),
            harmless(
                    "foot",
                    sheet -> sheet.rows.add(new HashMap<>(
                            Map.of("SKU", sheet.pick("Total", "Grand Total", "TOTAL:"), "Forecast", 5480.0)))),
            harmless(
                    "footer",
                    sheet -> sheet.rows.add(
                            3,
                            new HashMap<>(Map.of(
                                    "SKU",
                                    sheet.pick("Page 1 of 2", "Printed by SAP on", "Run date:"),
                                    "Salvage",
                                    new Books.Formatted(46_000, "dd/mm/yyyy"))))),
            harmless(
                    "settings",
                    sheet -> sheet.settings = new String[] {
                        "Season|Budget|Round orders", "AW27|" + sheet.pick("130000", "130k", "0.13M") + "|yes"
                    }),
            harmless("settings", sheet -> {
                sheet.settings = new String[0];
                sheet.titles.add(sheet.pick("Budget", "OTB") + "|130000");
            }),
            harmless(
                    "notes",
                    sheet -> sheet.afterwards.add(
                            book -> book.sheet("Notes", "Agreed in May|3").sheet("Stores", "Store|Size", "Leeds|400"))),
            harmless("Forecast", sheet -> sheet.format("Forecast", sheet.pick("0.0,\"k\"", "#,##0\" units\""))),
            harmless("Forecast", sheet -> {
                sheet.add("Store Forecast", row -> number(row, "Forecast") - 100);
                sheet.add("Online Forecast", row -> 100.0);
            }),
            harmless(
                    "own columns",
                    sheet -> sheet.add(
                            sheet.pick(
                                    "Intake Margin",
                                    "Intake Week",
                                    "Min Temp",
                                    "Carton Weight",
                                    "Capacity (L)",
                                    "Tax Code"),
                            row -> 12.0)),
            harmless(
                    "status",
                    sheet -> sheet.products
                            .get(5)
                            .put("Name", sheet.pick("Disco", "Dropped Shoulder Top", "Replaces discontinued cap"))),
            harmless(
                    "under",
                    sheet -> sheet.afterwards.add(book -> {
                        int key = sheet.left + sheet.columns.indexOf("SKU");
                        int row = book.workbook().getSheet(sheet.name).getLastRowNum() + 1;
                        book.set(sheet.name, row, key, sheet.pick("Count", "FX rate"));
                        book.set(sheet.name, row, sheet.left + sheet.columns.indexOf("Name"), 6.0);
                    })),
            harmless(
                    "footer",
                    sheet -> sheet.rows.add(
                            3, new HashMap<>(Map.of("SKU", "Buy report", "Name", "Page", "Salvage", 2.0)))),
            harmless(
                    "settings",
                    sheet -> sheet.settings = new String[] {
                        "Budget|130000|agreed with retail director",
                        "Budget holder|Ann",
                        "Marketing budget|20000",
                        "Distribution centre|Leeds"
                    }),
            harmless(
                    "Forecast",
                    sheet -> sheet.rename(
                            "Forecast",
                            "AW27 Forecast",
                            "Forecast Fall 2027",
                            "Sales Plan (units)",
                            "Planned Sales Units")),
            harmless("Price", sheet -> sheet.rename("Price", "Price 2027", "SS27 Selling Price")),
            harmless("settings", sheet -> sheet.settings = new String[] {"AW27 Budget|130000"}),
            harmless("SKU", sheet -> {
                sheet.rename("SKU", "Style");
                sheet.add("Colour", row -> row.get("Name") + " shade");
                sheet.products.get(1).keySet().removeAll(List.of("SKU", "Name"));
            }));

    private static final List<Habit> DOUBTFUL = List.of(
            new Habit(
                    "On Hand",
                    sheet -> sheet.rename(
                            "On Hand",
                            "Warehouse",
                            "Units in DC",
                            "Lagerbestand",
                            "Free Stock",
                            "Carryover",
                            "Zaloga",
                            "Avail. Qty")),
            new Habit(
                    "On Hand",
                    sheet -> sheet.add(sheet.pick("Store Stock", "Allocated", "On Order", "In Transit"), row -> 25.0)),
            new Habit("On Hand", sheet -> {
                sheet.products.forEach(row -> row.remove("On Hand"));
                return "On Hand";
            }),
            new Habit("On Hand", sheet -> {
                sheet.columns.remove("On Hand");
                String name = sheet.pick("WMS", "Warehouse", "Stocktake");
                sheet.afterwards.add(
                        book -> book.sheet(name, "Item|Bin|" + sheet.pick("Stock", "Qty", "Count"), "SC-301|A4|1400"));
                return name;
            }),
            new Habit("On Hand", sheet -> {
                sheet.products.get(1).put("On Hand", -4.0);
                return "-4";
            }),
            new Habit(
                    "Salvage",
                    sheet -> sheet.rename("Salvage", "Markdown", "Outlet Price", "Jobber", "Exit Value", "Opruiming")),
            new Habit("Second Cost", sheet -> sheet.rename("Second Cost", "Air Cost", "Top-up Cost")),
            new Habit("Forecast", sheet -> {
                sheet.bands.put(
                        "Forecast",
                        sheet.pick("Weekly", "Per week", "000s", "Sales £", "Value", "Monthly units", "LY"));
                return sheet.bands.get("Forecast");
            }),
            new Habit("Forecast", sheet -> {
                sheet.products.forEach(
                        row -> row.put("Forecast", new Books.Formatted(number(row, "Forecast"), "[$€-407]#,##0")));
                return "formatted as money";
            }),
            new Habit("Forecast", sheet -> {
                sheet.hidden.add("Forecast");
                return "hidden";
            }),
            new Habit("Forecast", sheet -> sheet.add("Revised Forecast", row -> 2 * number(row, "Forecast"))),
            new Habit("Price", sheet -> sheet.rename("Price", "RRP", "Price inc VAT", "Price (incl. tax)")),
            new Habit(
                    "First Cost",
                    sheet -> sheet.add(
                            sheet.pick("ELC", "Landed Cost", "Duty"), row -> 1.2 * number(row, "First Cost"))),
            new Habit("First Cost", sheet -> sheet.rename("First Cost", "FOB")),
            new Habit("terms", sheet -> sheet.add(sheet.pick("Committed", "Supplier MOQ", "Carton"), row -> 12.0)),
            new Habit("status", sheet -> {
                sheet.struck.add("HT-302");
                return "HT-302";
            }),
            new Habit("status", sheet -> {
                sheet.add("Status", row -> row.get("Name").equals("Hat") ? "Cancelled" : "Live");
                return "HT-302";
            }),
            new Habit("rows", sheet -> {
                subtotals(sheet, "Line %s x", "SKU");
                return "Line Knitwear x";
            }),
            new Habit("settings", sheet -> {
                sheet.settings = new String[] {
                    sheet.pick(
                            "OTB|325000|at retail",
                            "OTB at retail|325000",
                            "Open to buy|325000",
                            "Budget|130|in thousands")
                };
                return sheet.settings[0].contains("thousands") ? "thousands" : "retail";
            }),
            new Habit("other list", sheet -> {
                sheet.afterwards.add(book -> book.sheet("Mens", "SKU|Forecast|Price|First Cost", "MN-1|300|40|15"));
                return "Mens";
            }),
            new Habit("Forecast", sheet -> sheet.band("Forecast", "Week 1", "Q3", "September", "Oct 27")),
            new Habit("First Cost", sheet -> sheet.band("First Cost", "Per case", "Cost per dozen")),
            new Habit("First Cost", sheet -> {
                sheet.band("First Cost", "FOB", "Ex works");
                return "factory's price";
            }),
            new Habit("Price", sheet -> {
                sheet.band("Price", "Inc VAT");
                return "VAT";
            }),
            new Habit("Forecast", sheet -> {
                String format = sheet.pick("0.0\"k\"", "0\" /wk\"", "0\" cases\"");
                sheet.format("Forecast", format);
                return format;
            }),
            new Habit("Salvage", sheet -> {
                sheet.products.forEach(row -> row.put("Salvage", 0.2));
                return "shares";
            }),
            new Habit("terms", sheet -> sheet.add("UOM", row -> row.get("Name").equals("Hat") ? "DOZ" : "EA")),
            new Habit("Price", sheet -> {
                sheet.format("Price", "\"£\"0.00");
                switch (sheet.random.nextInt(3)) {
                    case 0 -> sheet.titles.add("All costs are in USD");
                    case 1 -> sheet.band("First Cost", "Supplier quote (USD)");
                    default -> sheet.add("Cost Currency", row -> "USD");
                }
                return "$ and £";
            }),
            new Habit("settings", sheet -> {
                sheet.settings = new String[] {"Budget|£130,000"};
                sheet.add("Currency", row -> "EUR");
                return "€";
            }),
            new Habit("On Hand", sheet -> {
                sheet.headers.put("On Hand", "");
                return "(no header)";
            }),
            new Habit(
                    "First Cost",
                    sheet -> sheet.add(sheet.pick("New Cost", "Revised Price", "Wholesale Price"), row -> 30.0)),
            new Habit("Forecast", sheet -> sheet.add(sheet.pick("Override", "Online Forecast"), row -> 100.0)),
            new Habit("Forecast", sheet -> {
                sheet.bands.putAll(Map.of("Forecast", "Stores", "Fc", "Online"));
                return sheet.add("Fc", row -> 100.0);
            }),
            new Habit("status", sheet -> {
                sheet.products.get(5).put("Name", sheet.pick("Hat (CANCELLED)", "Hat - dropped", "Do not buy: hat"));
                return "HT-302";
            }),
            new Habit("status", sheet -> {
                sheet.add(
                        sheet.pick("Buy?", "Order (Y/N)"),
                        row -> row.get("Name").equals("Hat") ? "N" : "Y");
                return "HT-302";
            }),
            new Habit("SKU", sheet -> {
                String label = sheet.pick("e.g. AB-123", "Last Year");
                sheet.products.get(5).put("SKU", label);
                return label;
            }),
            new Habit("other list", sheet -> {
                String[][] tables = {
                    {"Style|Units|Retail|Cost", "KD-1|300|40|15"},
                    {"PO|SKU|Qty|ETA", "4501|SC-301|200|July"},
                    {"SKU|Units Sold", "SC-301|200"}
                };
                String[] table = tables[sheet.random.nextInt(tables.length)];
                sheet.afterwards.add(book -> book.sheet("Weeks 1-4", table));
                return "Weeks 1-4";
            }),
            new Habit("On Hand", sheet -> {
                sheet.columns.remove("On Hand");
                sheet.afterwards.add(book -> book.sheet("Sheet3", "Article|Location|Units", "SC-301|DC|1400"));
                return "Sheet3";
            }),
            new Habit("settings", sheet -> {
                sheet.settings = new String[] {"Budget|160000", "Less committed|30000", "Remaining|130000"};
                return "Remaining";
            }),
            new Habit("settings", sheet -> {
                sheet.settings = new String[] {"|At retail", "Budget|200000"};
                return "retail";
            }),
            new Habit("First Cost", sheet -> {
                sheet.add("AW27 Rank", row -> 1.0);
                return sheet.rename("First Cost", "AW26 Cost");
            }),
            new Habit("Forecast", sheet -> {
                sheet.rename("Forecast", "AW27 Forecast");
                return sheet.add("SS28 Forecast", row -> 50.0);
            }),
            new Habit("settings", sheet -> {
                sheet.settings = new String[] {"Budget|100000", "AW27 Budget|130000"};
                return "AW27 Budget";
            }));

    /** Pasted as values under each category, with average prices. */
    private static void subtotals(BuySheet sheet, String label, String labelled) {
        for (int last = 5; last > 0; last -= 2) {
            List<Map<String, Object>> pair = sheet.products.subList(last - 1, last + 1);
            Map<String, Object> total = new HashMap<>(Map.of(
                    labelled,
                    label.formatted(
                            List.of("Outerwear", "Knitwear", "Accessories").get(last / 2))));
            BuySheet.COLUMNS.subList(3, 11).stream()
                    .filter(column -> pair.stream().anyMatch(row -> row.get(column) != null))
                    .forEach(column -> total.put(
                            column,
                            (Math.max(0, number(pair.get(0), column)) + Math.max(0, number(pair.get(1), column)))
                                    / (BuySheet.COLUMNS.indexOf(column) > 6 ? 2 : 1)));
            int at = IntStream.range(0, sheet.rows.size())
                    .filter(k -> sheet.rows.get(k).equals(pair.get(1)))
                    .findFirst()
                    .orElseThrow();
            sheet.rows.add(at + 1, total);
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, 500);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aWorkbookIsReadAsTheCleanOneOrQuestionedByName(int seed) {
        Random random = Cases.seeded(seed);
        BuySheet sheet = new BuySheet(random);
        List<Habit> habits = new ArrayList<>(
                HARMLESS.stream().filter(habit -> random.nextInt(3) == 0).toList());
        Collections.shuffle(habits, random);
        if (seed % 2 == 1) {
            habits.add(0, DOUBTFUL.get(seed / 2 % DOUBTFUL.size()));
        }
        Set<String> touched = new HashSet<>();
        String question = habits.stream()
                .filter(habit -> touched.add(habit.part()))
                .sorted(Comparator.comparing(habit -> habit.part().equals("rows")))
                .map(habit -> habit.apply().apply(sheet))
                .collect(Collectors.joining());
        Books book = sheet.book();
        Supplier<String> shown =
                () -> book.names().stream().map(book::text).collect(Collectors.joining("\n", "\n", ""));

        List<Finding> findings;
        try {
            Reading reading = Ask.read(book);
            findings = reading.warnings();
            assertAllIsAccountedFor(book, reading.whatWasRead());
            if (question.isEmpty()) {
                assertEquals(figures(Ask.read(new BuySheet(random).book())), figures(reading), shown);
            }
        } catch (Refusal refusal) {
            findings = refusal.problems();
        }
        List<Finding> raised = findings;
        assertTrue(
                question.isEmpty()
                        ? raised.isEmpty()
                        : raised.stream().anyMatch(finding -> finding.toString().contains(question)),
                () -> question + " " + raised + shown.get());
    }

    private static List<Object> figures(Reading reading) {
        Assortment assortment = reading.request().assortment();
        return List.of(
                assortment.budgets(),
                assortment.products().stream()
                        .map(product -> List.of(product.demand(), product.economics(), product.terms()))
                        .toList());
    }

    /** Every number in the workbook, as POI finds them, is in a row and a column that the account has used or listed. */
    private static void assertAllIsAccountedFor(Books book, WhatWasRead read) {
        for (String name : book.names()) {
            List<WhatWasRead.LeftOut> leftOut = read.leftOut().stream()
                    .filter(left -> left.sheet().equals(name))
                    .toList();
            Optional<WhatWasRead.UsedSheet> used = read.sheets().stream()
                    .filter(sheet -> sheet.sheet().equals(name))
                    .findFirst();
            assertEquals(
                    used.isEmpty(), leftOut.stream().anyMatch(left -> left.part() == WhatWasRead.Part.SHEET), name);
            leftOut.forEach(left -> assertFalse(left.reason().isBlank()));
            if (used.isEmpty()) {
                continue;
            }
            Set<String> listed = new HashSet<>();
            for (WhatWasRead.LeftOut left : leftOut) {
                String[] ends = left.range().split(":", -1);
                (left.part() == WhatWasRead.Part.ROWS
                                ? IntStream.rangeClosed(Integer.parseInt(ends[0]), Integer.parseInt(ends[1]))
                                        .mapToObj(String::valueOf)
                                : Stream.of(ends[0]))
                        .forEach(listed::add);
            }
            Set<Integer> usedColumns = used.get().columns().stream()
                    .map(column -> column.cell().column())
                    .collect(Collectors.toSet());
            Set<String> settings = used.get().columns().stream()
                    .map(column -> column.cell().cell())
                    .collect(Collectors.toSet());
            Set<Integer> rowsCounted = new HashSet<>();
            for (Row row : book.workbook().getSheet(name)) {
                row.forEach(cell -> {
                    String address = cell.getAddress().formatAsString();
                    if (cell.getCellType() == CellType.NUMERIC
                            && !listed.contains(address)
                            && !settings.contains(address)) {
                        assertTrue(
                                usedColumns.contains(cell.getColumnIndex())
                                        || listed.contains(CellReference.convertNumToColString(cell.getColumnIndex())),
                                () -> address + " in " + read);
                        if (!listed.contains(String.valueOf(row.getRowNum() + 1))) {
                            rowsCounted.add(row.getRowNum());
                        }
                    }
                });
            }
            assertEquals(
                    used.get().usedAs().contains("Products") ? read.totals().products() : 0,
                    rowsCounted.size(),
                    read::toString);
        }
    }
}
