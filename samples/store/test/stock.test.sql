CREATE PROCEDURE test_a_delivery_goes_into_the_stock_book()
    CALL receive_stock('GUIDE-1', 10);
    CALL assert_rows("SELECT quantity FROM stock_move WHERE sku = 'GUIDE-1' ORDER BY move_id", '15', '10');
END PROCEDURE;

CREATE PROCEDURE test_stock_cannot_be_promised_twice()
    CALL reserve_stock('DRILL-18', 5);

    CALL expect_error(-746, 'Only 3 of DRILL-18 left');
    CALL reserve_stock('DRILL-18', 4);
END PROCEDURE;

CREATE PROCEDURE test_reserved_stock_counts_as_gone_for_reordering()
    CALL assert_rows('EXECUTE FUNCTION reorder_list()');
    CALL reserve_stock('HINGE-75', 70);
    CALL assert_rows('EXECUTE FUNCTION reorder_list()', 'HINGE-75|50|70');
END PROCEDURE;
