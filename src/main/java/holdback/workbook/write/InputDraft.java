package holdback.workbook.write;

import holdback.workbook.Column;
import holdback.workbook.InputSheet;
import holdback.workbook.Setting;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The contents of an input workbook that Holdback makes: the template, or a sample. Values are text or numbers. */
public final class InputDraft {

    /** A sheet of prose. Each row is a heading, a paragraph, or a question with its answer. */
    public record Page(String name, String title, List<Entry> entries) {}

    public record Entry(
            boolean heading, String text, @Nullable Object answer) {
        public static Entry heading(String text) {
            return new Entry(true, text, null);
        }

        public static Entry text(String text) {
            return new Entry(false, text, null);
        }
    }

    final List<Page> pages = new ArrayList<>();
    final Map<InputSheet, List<Map<Column, Object>>> tables = new EnumMap<>(InputSheet.class);
    final Map<InputSheet, double[][]> matrices = new EnumMap<>(InputSheet.class);
    final Map<Setting, Object> settings = new EnumMap<>(Setting.class);
    final Map<String, List<Object>> opinions = new LinkedHashMap<>();

    public InputDraft page(Page page) {
        pages.add(page);
        return this;
    }

    /** The rows of a table, to be added to or changed. */
    public List<Map<Column, Object>> rows(InputSheet sheet) {
        return tables.computeIfAbsent(sheet, key -> new ArrayList<>());
    }

    /** Adds a row, and returns it to be filled. */
    public Map<Column, Object> addRow(InputSheet sheet) {
        Map<Column, Object> row = new EnumMap<>(Column.class);
        rows(sheet).add(row);
        return row;
    }

    /** A matrix in the order of the Products rows. */
    public InputDraft matrix(InputSheet sheet, double[][] values) {
        matrices.put(sheet, values);
        return this;
    }

    public InputDraft set(Setting setting, Object value) {
        settings.put(setting, value);
        return this;
    }

    /** One forecaster's column, in the order of the Committee rows. */
    public InputDraft opinions(String forecaster, List<Object> forecasts) {
        opinions.put(forecaster, forecasts);
        return this;
    }

    public InputDraft copy() {
        InputDraft copy = new InputDraft();
        copy.pages.addAll(pages);
        tables.forEach((sheet, rows) -> rows.forEach(row -> copy.addRow(sheet).putAll(row)));
        copy.matrices.putAll(matrices);
        copy.settings.putAll(settings);
        copy.opinions.putAll(opinions);
        return copy;
    }
}
