CREATE PROCEDURE receive_stock(p_sku CHAR(8), p_quantity INTEGER)

    UPDATE stock SET on_hand = on_hand + p_quantity WHERE sku = p_sku;
    IF DBINFO('sqlca.sqlerrd2') = 0 THEN
        RAISE EXCEPTION -746, 0, 'No product ' || TRIM(p_sku);
    END IF

END PROCEDURE
DOCUMENT 'Books a delivery into the warehouse.';


CREATE PROCEDURE reserve_stock(p_sku CHAR(8), p_quantity INTEGER)

    DEFINE v_free INTEGER;

    SELECT on_hand - reserved INTO v_free FROM stock WHERE sku = p_sku;

    IF v_free IS NULL THEN
        RAISE EXCEPTION -746, 0, 'No product ' || TRIM(p_sku);
    ELIF v_free < p_quantity THEN
        RAISE EXCEPTION -746, 0, 'Only ' || v_free || ' of ' || TRIM(p_sku) || ' left';
    END IF

    UPDATE stock SET reserved = reserved + p_quantity WHERE sku = p_sku;

END PROCEDURE
DOCUMENT 'Sets stock aside for an order, or raises -746 if there is too little.';


CREATE FUNCTION reorder_list()
    RETURNING CHAR(8) AS sku, INTEGER AS free, INTEGER AS to_buy;

    DEFINE v_sku   LIKE stock.sku;
    DEFINE v_free  INTEGER;
    DEFINE v_level LIKE stock.reorder_level;

    FOREACH
        SELECT sku, on_hand - reserved, reorder_level
          INTO v_sku, v_free, v_level
          FROM stock
         WHERE on_hand - reserved < reorder_level
         ORDER BY sku

        RETURN v_sku, v_free, 2 * v_level - v_free WITH RESUME;
    END FOREACH

END FUNCTION
DOCUMENT 'Lists what has run low, with enough to reach twice its reorder level.';
