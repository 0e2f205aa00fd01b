package holdback.workbook.read;

import holdback.workbook.Names;
import java.util.regex.Pattern;

/** A list of words, as a regular expression, that is looked for as whole words whatever the case and punctuation. */
final class Words {
    private static final Pattern SEPARATORS = Pattern.compile("[^\\p{L}\\p{M}\\d%]+|(?=%)");

    private final Pattern pattern;

    Words(String alternatives) {
        pattern = Pattern.compile("(?<![^ ])(?:" + alternatives + ")(?![^ ])");
    }

    boolean occurIn(String text) {
        return pattern.matcher(spaced(text)).find();
    }

    /** Whether the text is one of the words, and no more. */
    boolean areAllOf(String text) {
        return pattern.matcher(spaced(text)).matches();
    }

    /** What is left of the text without these words, in lower case. */
    String removeFrom(String text) {
        return Names.tidy(pattern.matcher(spaced(text)).replaceAll(" "));
    }

    private static String spaced(String text) {
        return SEPARATORS.matcher(Names.code(text)).replaceAll(" ").strip().replace("  ", " ");
    }
}
