package holdback.workbook;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** A sheet, column or setting, which planners may call by its own name or by a usual word of the trade. */
public interface Named {
    String title();

    /** Other names, separated by bars. */
    String aliases();

    default Stream<String> keys() {
        return names().map(Names::key);
    }

    default Stream<String> names() {
        return Stream.concat(Stream.of(title()), Arrays.stream(aliases().split("\\|", -1)))
                .filter(name -> !name.isEmpty());
    }

    default boolean isTitle(String name) {
        return Names.key(name).equals(Names.key(title()));
    }

    static <T extends Named> Map<String, T> byKey(Collection<T> all) {
        Map<String, T> byKey = new LinkedHashMap<>();
        all.forEach(each -> each.keys().forEach(key -> byKey.putIfAbsent(key, each)));
        return byKey;
    }
}
