package holdback.workbook;

import java.text.Normalizer;
import java.util.Locale;

/** Compares names as people mean them, whatever their case and spacing. */
public final class Names {
    /** The distance takes quadratic time, and longer text is no name. */
    private static final int LONGEST_COMPARED = 200;

    private Names() {}

    /** Without invisible characters or outer spaces, and with each run of spaces or line breaks as one space. */
    public static String tidy(String text) {
        StringBuilder tidy = new StringBuilder(text.length());
        boolean gap = false;
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            if (c <= ' ' || (c >= 0x7f && (Character.isSpaceChar(c) || Character.isISOControl(c)))) {
                gap = tidy.length() > 0;
            } else if (c < 0x7f || Character.getType(c) != Character.FORMAT || c == '\u200c' || c == '\u200d') {
                tidy.append(gap ? " " : "").append(c);
                gap = false;
            }
        }
        return tidy.length() == text.length() && text.contentEquals(tidy) ? text : tidy.toString();
    }

    /** For SKUs, categories and groups, in which punctuation counts. */
    public static String code(String text) {
        String tidy = tidy(text);
        return (isAscii(tidy)
                        ? tidy
                        : Normalizer.normalize(tidy, Normalizer.Form.NFKC).toUpperCase(Locale.ROOT))
                .toLowerCase(Locale.ROOT);
    }

    /** For sheets, headers and settings, in which only letters and digits count. */
    public static String key(String text) {
        StringBuilder key = new StringBuilder();
        code(text).codePoints().filter(Character::isLetterOrDigit).forEach(key::appendCodePoint);
        return key.toString();
    }

    /** Whether one key is likely a misspelling of the other: no edit in a very short key, and up to two in a long one. */
    public static boolean isNear(String typed, String known) {
        int allowed = known.length() < 4 ? 0 : known.length() < 8 ? 1 : 2;
        return distance(typed, known, allowed) <= allowed;
    }

    /** The Damerau-Levenshtein distance (optimal string alignment); anything above {@code most} is most + 1. */
    public static int distance(String a, String b, int most) {
        if (Math.abs(a.length() - b.length()) > most || a.length() > LONGEST_COMPARED) {
            return most + 1;
        }
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return Math.min(most + 1, edits[a.length()][b.length()]);
    }

    private static boolean isAscii(String text) {
        for (int k = 0; k < text.length(); k++) {
            if (text.charAt(k) >= 0x7f) {
                return false;
            }
        }
        return true;
    }
}
