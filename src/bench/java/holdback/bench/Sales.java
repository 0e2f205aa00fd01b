package holdback.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One product's weekly sales. Weeks count from 0; demand is units sold less units cancelled. */
record Sales(String code, double[] demand, double[] sold, double[] revenue) {

    /** From a CSV of stock_code, week_monday, units_sold, units_cancelled and revenue, in order of code. */
    static List<Sales> read(Path file) throws IOException {
        List<String[]> rows = Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        List<LocalDate> mondays = rows.stream()
                .map(row -> LocalDate.parse(row[1]))
                .distinct()
                .sorted()
                .toList();
        int weeks = 1 + (int) ChronoUnit.WEEKS.between(mondays.get(0), mondays.get(mondays.size() - 1));
        Map<String, Sales> byCode = new TreeMap<>();
        for (String[] row : rows) {
            Sales sales = byCode.computeIfAbsent(
                    row[0], code -> new Sales(code, new double[weeks], new double[weeks], new double[weeks]));
            int week = (int) ChronoUnit.WEEKS.between(mondays.get(0), LocalDate.parse(row[1]));
            sales.sold[week] += Double.parseDouble(row[2]);
            sales.demand[week] += Double.parseDouble(row[2]) - Double.parseDouble(row[3]);
            sales.revenue[week] += Double.parseDouble(row[4]);
        }
        return List.copyOf(byCode.values());
    }

    /** The weeks from {@code from} up to, but not including, {@code to}. */
    record Weeks(int from, int to) {
        int count() {
            return to - from;
        }

        double sum(double[] weekly) {
            return Math.max(0, Arrays.stream(weekly, from, to).sum());
        }

        Weeks earlier(int weeks) {
            return new Weeks(from - weeks, to - weeks);
        }
    }

    /** Whether it sold in three weeks of four, and 11 units a week: enough to make a forecast of. */
    boolean isSteady(Weeks weeks) {
        return Arrays.stream(sold, weeks.from(), weeks.to())
                                .filter(units -> units > 0)
                                .count()
                        >= 0.75 * weeks.count()
                && weeks.sum(demand) >= 11 * weeks.count();
    }

    double price(Weeks weeks) {
        return weeks.sum(revenue) / weeks.sum(sold);
    }
}
