package holdback.workbook.read;

import holdback.workbook.Cell;
import holdback.workbook.CellAddress;
import holdback.workbook.Display;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Reads lengths of time, which must be whole weeks. */
record WeekCounts(Findings findings) {
    /** Two years: anything longer is a number of days, or no season. */
    static final int MOST_WEEKS = 104;

    static final Words OTHER_UNIT = new Words("days?|months?|hours?");

    /** Empty if the cell is no such number, which is reported. */
    OptionalInt read(Cell cell, CellAddress address, String subject, int least, int most) {
        Optional<WhenReader.When> count = new WhenReader(new Findings(), Stream::empty)
                .read(cell, address, subject)
                .filter(when -> !when.isDate() && when.value() >= least && when.value() <= most);
        if (count.isEmpty()) {
            findings.problem(
                    address,
                    subject + " "
                            + NumberReader.fault(cell)
                                    .orElse("is " + Display.quote(cell.label()) + ". Enter a whole number of weeks, "
                                            + (most > MOST_WEEKS
                                                    ? "rounding up any part of one."
                                                    : "from " + least + " to " + most + ".")));
        }
        return count.stream().mapToInt(WhenReader.When::value).findFirst();
    }

    /** Reports a name that speaks of another unit, and tells whether it does not. */
    boolean checkUnit(String name, CellAddress address) {
        if (OTHER_UNIT.occurIn(name)) {
            findings.misunderstanding(
                    address,
                    Display.quote(name)
                            + " is not in weeks. Convert it to whole weeks, and take the unit out of the name.");
        }
        return !OTHER_UNIT.occurIn(name);
    }
}
