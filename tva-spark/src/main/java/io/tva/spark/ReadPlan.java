package io.tva.spark;

import io.tva.spark.backup.Question;
import java.io.Serializable;
import java.util.List;

/**
 * What each task of a scan is sent, beside its split.
 *
 * @param names the labels and keys, by code
 */
record ReadPlan(Location location, Question question, List<Field> fields, List<String> names) implements Serializable {}
