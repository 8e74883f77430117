package io.tva.io.value;

/** Whether 01/02/2024 has the day or the month first. */
public enum DateOrder {
    DMY,
    MDY
}
