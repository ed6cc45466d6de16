-- Statements outside routines run once. Every test then gets its own copy of the result.
EXECUTE PROCEDURE seed_store();

-- An order of one line, for the tests that need one to exist.
CREATE FUNCTION order_of(p_customer_id INTEGER, p_sku CHAR(8), p_quantity INTEGER) RETURNING INTEGER;
    DEFINE v_order_id INTEGER;
    DEFINE v_total    DECIMAL(12,2);

    CALL place_order(p_customer_id, MDY(1, 6, 2025), LIST{ROW(p_sku, p_quantity)}) RETURNING v_order_id, v_total;
    RETURN v_order_id;
END FUNCTION;
