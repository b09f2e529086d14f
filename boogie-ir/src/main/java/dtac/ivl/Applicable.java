package dtac.ivl;

/** What a term applies to its arguments. */
public sealed interface Applicable permits Primitive, Function {}
