package holdback.forecast;

import holdback.model.Correlation;
import holdback.model.Distribution;
import java.util.List;
import java.util.Optional;

/** All that the planner typed about demand before the season. The correlations are those given as matrices. */
public record DemandEvidence(
        List<ProductEvidence> products,
        List<PastProduct> history,
        Optional<Correlation> forecastCorrelation,
        Optional<Correlation> demandCorrelation,
        Distribution distribution,
        EstimationSettings settings) {}
