package org.strokewatch.learning.evaluation;

/**
 * One detector's score on one group of recordings.
 *
 * @param files how many recordings it rests on
 * @param basis the counts behind it, in words: "3 in 182.0 h"
 */
public record Figure(Measure measure, String group, Estimate estimate, int files, String basis) {}
