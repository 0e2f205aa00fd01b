package holdback.workbook.xlsx;

import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Moves the notes and shapes of a drawing with the rows that they are anchored to. A drawing is changed as text,
 * because Excel's VML, which holds the notes, is not always well-formed XML.
 */
final class Anchors {
    private static final Pattern SHAPE =
            Pattern.compile("(?s)<((?:\\w+:)?(?:ClientData|\\w+CellAnchor))[\\s>].*?</\\1>");

    /** The row of a note's cell, or of a shape's corner. */
    private static final Pattern ROW = Pattern.compile("([<:][Rr]ow>\\s*)(\\d{1,7})");

    /** VML gives a box as eight numbers, of which the third and the seventh are rows. */
    private static final Pattern BOX =
            Pattern.compile("([<:]Anchor>(?:[^,<]*,){2}\\s*)(\\d{1,7})((?:[^,<]*,){4}\\s*)(\\d{1,7})");

    private Anchors() {}

    /** Each shape keeps its height, and moves as far as its note's cell does, or else its top. */
    static String moved(String drawing, IntUnaryOperator movedRow) {
        return SHAPE.matcher(drawing).replaceAll(shape -> {
            int down = Stream.of(ROW, BOX)
                    .flatMap(pattern -> pattern.matcher(shape.group()).results())
                    .map(found -> Integer.parseInt(found.group(2)))
                    .findFirst()
                    .map(row -> movedRow.applyAsInt(row) - row)
                    .orElse(0);
            String rows = ROW.matcher(shape.group()).replaceAll(row -> "$1" + (Integer.parseInt(row.group(2)) + down));
            return Matcher.quoteReplacement(BOX.matcher(rows)
                    .replaceAll(box -> "$1" + (Integer.parseInt(box.group(2)) + down) + "$3"
                            + (Integer.parseInt(box.group(4)) + down)));
        });
    }
}
