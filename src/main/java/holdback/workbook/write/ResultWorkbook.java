package holdback.workbook.write;

import holdback.model.Stage;
import holdback.planning.Analysis;
import holdback.planning.BudgetPoint;
import holdback.planning.Plan;
import holdback.workbook.BudgetOverride;
import holdback.workbook.CellAddress;
import holdback.workbook.Column;
import holdback.workbook.Finding;
import holdback.workbook.Grid;
import holdback.workbook.InputSheet;
import holdback.workbook.Provenance;
import holdback.workbook.Reading;
import holdback.workbook.SheetDigest;
import holdback.workbook.SignalsLayout;
import holdback.workbook.file.WorkbookFile;
import holdback.workbook.file.XlsxFile;
import holdback.workbook.xlsx.Sheet;
import holdback.workbook.xlsx.Style;
import holdback.workbook.xlsx.WorkbookWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A copy of the planner's workbook, with the plan's sheets in front and those of any earlier plan replaced. */
public final class ResultWorkbook {
    /** An edited sheet is still Holdback's if its title is within this many rows of the top. */
    private static final int TITLE_ROWS = 10;

    private final WorkbookFile book;
    private final Reading reading;
    private final Optional<XlsxFile> copied;
    private final WorkbookWriter writer;
    private final List<Finding> warnings;
    private final List<Sheet> written = new ArrayList<>();

    public ResultWorkbook(WorkbookFile book, Reading reading) {
        this.book = book;
        this.reading = reading;
        copied = book instanceof XlsxFile xlsx ? Optional.of(xlsx) : Optional.empty();
        writer = new WorkbookWriter(copied);
        warnings = new ArrayList<>(reading.warnings());
        copied.ifPresent(this::clearEarlierPlan);
        reading.budgetOverride().filter(tried -> copied.isPresent()).ifPresent(this::setBudget);
    }

    /** Those of the reading, and any about sheets that were kept. */
    public List<Finding> warnings() {
        return List.copyOf(warnings);
    }

    public String extension() {
        return copied.filter(XlsxFile::macroEnabled).isPresent() ? ".xlsm" : ".xlsx";
    }

    public byte[] write(Plan plan, List<BudgetPoint> budgetCurve, Analysis analysis) {
        boolean firstOrder = plan.request().stage() instanceof Stage.FirstOrder;
        // The values of an .xls are copied as they stand, so there an unfilled Signals sheet gives way to a new one.
        Optional<SignalsLayout> existing =
                reading.signals().filter(layout -> copied.isPresent() || !firstOrder || layout.anyTyped());
        String signalsName = existing.map(SignalsLayout::sheet)
                .orElseGet(() -> writer.freeName(InputSheet.SIGNALS.title(), "Holdback"));
        ReportSheets.write(this::add, plan, budgetCurve, analysis, reading, warnings, signalsName);

        SignalsSheet signals = new SignalsSheet(plan);
        if (existing.isEmpty()) {
            signals.create(writer.add(signalsName));
        } else if (firstOrder && copied.isPresent()) {
            signals.update(writer.edit(signalsName), existing.get());
        }
        if (copied.isEmpty()) {
            book.loadedGrids().stream()
                    .filter(grid -> !grid.name().equals(Provenance.SHEET)
                            && (existing.isPresent()
                                    || reading.signals()
                                            .filter(old -> old.sheet().equals(grid.name()))
                                            .isEmpty()))
                    .forEach(
                            grid -> ValueCopy.write(grid, writer.add(grid.name()), Set.of(), reading.budgetOverride()));
        }
        record(signals.filled());
        return writer.bytes();
    }

    /** Puts a budget that was tried into its cell, so that the result agrees with itself. */
    private void setBudget(BudgetOverride budget) {
        CellAddress cell = budget.cell();
        writer.edit(cell.sheet()).set(cell.row(), cell.column(), budget.amount(), Style.Look.INPUT.with(Style.WHOLE));
        writer.recalculateOnOpening();
    }

    private void clearEarlierPlan(XlsxFile xlsx) {
        List<String> names = book.sheetNames();
        for (Provenance.Written earlier : book.provenance().sheets()) {
            if (!names.contains(earlier.name())) {
                continue;
            }
            Grid grid = book.glance(earlier.name());
            if (SheetDigest.of(grid).equals(earlier.fingerprint())
                    && xlsx.attachments(earlier.name()) <= earlier.charts()) {
                writer.remove(earlier.name());
            } else if (Arrays.stream(grid.rows())
                    .limit(TITLE_ROWS)
                    .anyMatch(row -> Arrays.stream(grid.columns(row))
                            .anyMatch(column -> grid.at(row, column).label().equals(earlier.title())))) {
                // Formulas elsewhere may look at what they typed, and would not follow a new name.
                String kept = xlsx.isLookedAt(earlier.name()) ? earlier.name() : writer.setAside(earlier.name(), "old");
                warnings.add(new Finding(
                        new CellAddress(kept, 0, 0),
                        "You added to the last plan's " + earlier.name() + " sheet, so it is kept as " + kept
                                + ". Its figures are out of date."));
            }
        }
        if (names.contains(Provenance.SHEET)) {
            writer.remove(Provenance.SHEET);
            writer.recalculateOnOpening(); // The planner's formulas may look at the sheets that were replaced.
        }
    }

    private void record(Map<Column, Map<String, Double>> filled) {
        List<Provenance.Written> sheets = written.stream()
                .map(sheet ->
                        new Provenance.Written(sheet.name(), sheet.title(), sheet.fingerprint(), sheet.chartCount()))
                .toList();
        Sheet sheet = writer.addHidden(Provenance.SHEET);
        for (List<Object> row : new Provenance(reading.digest(), sheets, filled).rows()) {
            sheet.row();
            row.forEach(value -> sheet.value(value, Style.Look.BODY.plain()));
        }
    }

    private Sheet add(String name) {
        Sheet sheet = writer.add(name);
        written.add(sheet);
        return sheet;
    }
}
