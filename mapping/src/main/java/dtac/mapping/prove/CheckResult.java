package dtac.mapping.prove;

import dtac.ivl.Origin;

/**
 * The verdict on one check.
 *
 * @param index its place in {@link Task#checks()}
 * @param nanos its share of the time of the queries that held it
 */
public record CheckResult(int index, Origin origin, Verdict verdict, long nanos) {}
