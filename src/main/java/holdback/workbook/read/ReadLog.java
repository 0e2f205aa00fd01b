package holdback.workbook.read;

import holdback.workbook.Grid;
import holdback.workbook.WhatWasRead;
import holdback.workbook.file.WorkbookFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The account of a whole workbook: each sheet is used, and accounts for its own cells, or is left out with a reason. */
final class ReadLog {
    private final WorkbookFile book;
    private final Map<String, SheetLog> used = new LinkedHashMap<>();
    private final Map<String, String> reasons = new HashMap<>();

    ReadLog(WorkbookFile book) {
        this.book = book;
    }

    /** One sheet may serve twice, as when the budget stands above the products. */
    SheetLog use(Grid grid, String as) {
        SheetLog log = used.computeIfAbsent(grid.name(), name -> new SheetLog(grid));
        log.useAs(as);
        return log;
    }

    /** The first reason given stands. */
    void leaveOut(String sheet, String reason) {
        reasons.putIfAbsent(sheet, reason);
    }

    /** Takes back a sheet that turns out to give the plan nothing. */
    void withdraw(String sheet, String reason) {
        used.remove(sheet);
        leaveOut(sheet, reason);
    }

    boolean isUsed(String sheet) {
        return used.containsKey(sheet);
    }

    WhatWasRead close(WhatWasRead.Totals totals) {
        List<WhatWasRead.UsedSheet> sheets = new ArrayList<>();
        List<WhatWasRead.LeftOut> leftOut = new ArrayList<>();
        List<WhatWasRead.LeftOut> otherSheets = new ArrayList<>();
        for (String name : book.sheetNames()) {
            SheetLog log = used.get(name);
            if (log == null) {
                otherSheets.add(new WhatWasRead.LeftOut(
                        name,
                        WhatWasRead.Part.SHEET,
                        "",
                        "",
                        reasons.getOrDefault(name, "Not a sheet that Holdback reads")));
            } else {
                sheets.add(log.used());
                leftOut.addAll(log.leftOut());
            }
        }
        leftOut.addAll(otherSheets);
        return new WhatWasRead(totals, sheets, leftOut);
    }
}
