package holdback.workbook;

import holdback.model.PlanRequest;
import java.util.List;
import java.util.Optional;

/** A workbook that can be planned: what it asks, and what its result should say about it. The digest changes with any input. */
public record Reading(
        PlanRequest request,
        List<Finding> warnings,
        Optional<Assumptions> assumptions,
        Optional<SignalsLayout> signals,
        Optional<BudgetOverride> budgetOverride,
        String digest) {}
