package holdback.workbook.read;

import holdback.workbook.file.WorkbookFile;
import java.util.OptionalDouble;

/** What every step of reading one workbook shares. */
record Inputs(WorkbookFile book, SheetFinder sheets, SettingsReader settings, ProductTables tables, Findings findings) {
    static Inputs read(WorkbookFile book, OptionalDouble budget) {
        Findings findings = new Findings();
        SheetFinder sheets = new SheetFinder(book, findings);
        ProductTables tables = ProductTables.read(sheets, findings);
        return new Inputs(book, sheets, new SettingsReader(book, sheets, tables, budget, findings), tables, findings);
    }
}
