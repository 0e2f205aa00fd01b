package holdback.workbook.xlsx;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gives POI's sheets, drawings and charts free names, by adding the same offset to the number that each name ends in. */
record PartNumbering(int offset) {
    private static final Pattern NUMBER = Pattern.compile("\\d+(?=\\.[xv]ml\\b)");

    /** The least offset with which none of the names is taken. */
    static PartNumbering avoiding(Set<String> taken, List<String> names) {
        return Stream.iterate(0, offset -> offset + 1)
                .map(PartNumbering::new)
                .filter(numbering -> names.stream().map(numbering::apply).noneMatch(taken::contains))
                .findFirst()
                .orElseThrow();
    }

    static boolean isNumbered(String name) {
        return NUMBER.matcher(name).find();
    }

    /** Renumbers a name, or all the names in a list of links. */
    String apply(String text) {
        return NUMBER.matcher(text).replaceAll(number -> Integer.toString(Integer.parseInt(number.group()) + offset));
    }
}
