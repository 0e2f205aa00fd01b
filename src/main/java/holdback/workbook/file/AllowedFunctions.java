package holdback.workbook.file;

import holdback.workbook.Display;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The functions and operators that are worked out, with what each takes. AllowedFunctionsTest has LibreOffice
 * recalculate every one of them on awkward values, and {@link SafeArguments} rules out where POI then differs.
 */
final class AllowedFunctions {
    /** A letter of {@link Parameter} for each argument. Those after a star may be repeated. */
    private static final Map<String, String> SIGNATURES = bySignature("""
            ()       TRUE FALSE NA PI
            (n)      -x % ABS SIGN INT SQRT EXP LN LOG10 NORMSINV NORM.S.INV
            (nn)     + - * / ^ POWER MOD CEILING FLOOR MROUND CEILING.MATH FLOOR.MATH
            (nw)     ROUND ROUNDUP ROUNDDOWN TRUNC
            (vv)     = <> < > <= >=
            (l)      NOT
            (e)      ISBLANK ISNUMBER ISTEXT ISERROR ISNA
            (*r)     AND OR COUNTA CONCAT
            (*s)     SUM SUMPRODUCT PRODUCT COUNT MIN MAX AVERAGE MEDIAN SUMSQ
            (*s)     STDEV STDEV.S STDEVP STDEV.P VAR VAR.S
            (sw)     LARGE SMALL
            (w*s)    SUBTOTAL
            (rr)     CORREL
            (rcr)    SUMIF AVERAGEIF
            (*rc)    COUNTIF COUNTIFS
            (r*rc)   SUMIFS AVERAGEIFS MAXIFS MINIFS
            (vrwl)   VLOOKUP HLOOKUP
            (vrw)    MATCH
            (vrr)    LOOKUP
            (vrreww) XLOOKUP
            (rww)    INDEX
            (rwwww)  OFFSET
            (r)      ROW COLUMN ROWS COLUMNS
            (*t)     & CONCATENATE
            (tl*r)   TEXTJOIN
            (t)      LEN TRIM UPPER LOWER
            (tw)     LEFT RIGHT
            (tww)    MID
            (tt)     EXACT
            (ttw)    FIND SEARCH
            (ttt)    SUBSTITUTE
            (v)      VALUE
            (vt)     TEXT
            """);

    private static final Set<String> NAMES =
            Stream.concat(SIGNATURES.keySet().stream(), Choices.NAMES.stream()).collect(Collectors.toUnmodifiableSet());

    private static final Map<List<Object>, List<Parameter>> PARAMETERS = new ConcurrentHashMap<>();

    private AllowedFunctions() {}

    static Set<String> names() {
        return NAMES;
    }

    /** What the function takes when it is given this many arguments. */
    static List<Parameter> parameters(String name, int count) {
        return PARAMETERS.computeIfAbsent(List.of(name, count), key -> {
            String signature = SIGNATURES.get(name);
            if (signature == null) {
                throw new NotWorkedOut("joins or crosses ranges");
            }
            String[] parts = (signature + "*").split("\\*", -1);
            String letters = parts[0] + parts[1].repeat(count);
            if (letters.length() < count) {
                throw NotWorkedOut.uses(name, "with " + Display.some(count, "argument"));
            }
            return letters.chars().limit(count).mapToObj(Parameter::of).toList();
        });
    }

    private static Map<String, String> bySignature(String table) {
        Map<String, String> signatures = new HashMap<>();
        table.lines()
                .map(line -> line.split(" +", -1))
                .forEach(words -> Arrays.stream(words)
                        .skip(1)
                        .forEach(name -> signatures.put(name, words[0].substring(1, words[0].length() - 1))));
        return Map.copyOf(signatures);
    }
}
