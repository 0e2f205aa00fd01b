package holdback.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import holdback.model.Assortment;
import holdback.model.Product;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** SciPy's SLSQP, in Debian's Python. Its time is that which the script reports, without start-up. */
final class Slsqp implements Peer {
    private static final int LARGEST = 2000;

    @Override
    public String name() {
        return "SciPy SLSQP";
    }

    @Override
    public Optional<Run> run(Assortment assortment, int level) throws IOException, InterruptedException {
        if (assortment.size() > LARGEST || level > 10) {
            return Optional.empty(); // It holds dense matrices, and each of its steps is cubic in the products.
        }
        int size = assortment.size();
        int count = 64 << level;
        Map<String, Object> problem = new HashMap<>(Map.of(
                "budget",
                assortment.totalBudget(),
                "scenarios",
                count,
                "limit",
                LIMIT_SECONDS,
                "start",
                Peer.start(assortment)));
        Map.<String, ToDoubleFunction<Product>>of(
                        "value",
                        p -> p.economics().saleValue(),
                        "salvage",
                        p -> p.economics().salvage(),
                        "first",
                        p -> p.economics().firstCost(),
                        "second",
                        p -> p.economics().secondCost(),
                        "forecast",
                        p -> p.demand().forecast(),
                        "forecast_sd",
                        p -> p.demand().forecastSd(),
                        "demand_sd",
                        p -> p.demand().demandSd())
                .forEach((key, column) -> problem.put(key, assortment.column(column)));
        problem.put(
                "correlation",
                IntStream.range(0, size)
                        .mapToObj(i -> IntStream.range(0, size)
                                .mapToDouble(
                                        j -> assortment.forecastCorrelation().between(i, j))
                                .toArray())
                        .toList());
        Process python = new ProcessBuilder("/usr/bin/python3", "src/bench/python/slsqp.py")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        ObjectMapper json = new ObjectMapper();
        json.writeValue(python.getOutputStream(), problem);
        JsonNode answer = json.readTree(python.getInputStream());
        if (python.waitFor() != 0) {
            throw new IOException("The SLSQP script failed. It needs Debian's python3-scipy.");
        }
        return Optional.of(new Run(
                count + " scenarios" + (answer.get("stopped").asBoolean() ? ", stopped" : ""),
                answer.get("seconds").asDouble(),
                json.treeToValue(answer.get("order"), double[].class)));
    }
}
