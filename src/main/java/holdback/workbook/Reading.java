package holdback.workbook;

import holdback.model.PlanRequest;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A workbook that can be planned: what it asks, and what its result should say about it. */
public record Reading(
        PlanRequest request,
        List<Finding> warnings,
        WhatWasRead whatWasRead,
        Optional<Assumptions> assumptions,
        Map<InputSheet, FormLayout> forms,
        Optional<BudgetOverride> budgetOverride) {

    /** Changes with any input that the plan depends on. */
    public String digest() {
        return RequestDigest.of(request);
    }
}
