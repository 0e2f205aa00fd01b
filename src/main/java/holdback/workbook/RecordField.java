package holdback.workbook;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** A component of a record, found by reflection, so that none can be left out of a walk. */
record RecordField(String name, Method accessor) {
    private static final ClassValue<List<RecordField>> FIELDS = new ClassValue<>() {
        @Override
        protected List<RecordField> computeValue(Class<?> type) {
            List<RecordField> fields = Arrays.stream(type.getRecordComponents())
                    .map(component -> new RecordField(component.getName(), component.getAccessor()))
                    .toList();
            fields.forEach(field -> field.accessor().setAccessible(true));
            return fields;
        }
    };

    /** In the order of their declaration. */
    static List<RecordField> of(Record record) {
        return FIELDS.get(record.getClass());
    }

    /** The contents of a list or an optional; empty for a value of any other type. */
    static Optional<List<?>> elements(Object value) {
        if (value instanceof List<?> list) {
            return Optional.of(list);
        }
        if (value instanceof Optional<?> optional) {
            return Optional.of(optional.stream().toList());
        }
        if (value instanceof OptionalDouble optional) {
            return Optional.of(optional.stream().boxed().toList());
        }
        return value instanceof OptionalInt optional
                ? Optional.of(optional.stream().boxed().toList())
                : Optional.empty();
    }

    /** Whether a value is an empty list or optional, which stands for an input that was not given. */
    static boolean isAbsent(Object value) {
        return elements(value).filter(List::isEmpty).isPresent();
    }

    Object valueIn(Record record) {
        try {
            return requireNonNull(accessor.invoke(record), name);
        } catch (ReflectiveOperationException failure) {
            throw new LinkageError("Cannot read " + accessor, failure);
        }
    }
}
