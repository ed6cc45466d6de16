CREATE PROCEDURE test_bigger_quantities_cost_less_each()
    CALL assert_equals(190.00, line_price(10, 19));
    CALL assert_equals(195.00, line_price(10, 20));
    CALL assert_equals(950.00, line_price(10, 100));
    CALL assert_equals(875.00, line_price(10, 100, 7.5), 'The two discounts add up');
END PROCEDURE;

CREATE PROCEDURE test_an_order_prices_its_lines_and_reserves_stock()
    DEFINE v_order_id INTEGER;
    DEFINE v_total    DECIMAL(12,2);

    CALL place_order(102, TODAY, LIST{ROW('DRILL-18', 2), ROW('GUIDE-1', 1)}) RETURNING v_order_id, v_total;

    CALL assert_equals(335.86, v_total);
    CALL assert_rows('SELECT line_no, sku, net, tax FROM order_line ORDER BY line_no',
                     '1|DRILL-18|259.80|49.36',
                     '2|GUIDE-1|24.95|1.75');
    CALL assert_same_rows('SELECT sku, quantity FROM order_line',
                          'SELECT sku, reserved FROM stock WHERE reserved > 0');
END PROCEDURE;

CREATE PROCEDURE test_an_order_over_the_credit_limit_changes_nothing()
    CALL assert_error("EXECUTE FUNCTION order_of(103, 'DRILL-18', 3)", -746, 'Over the credit limit by 49.83');

    CALL assert_rows('SELECT * FROM orders');
    CALL assert_equals(0, (SELECT SUM(reserved) FROM stock));
END PROCEDURE;

CREATE PROCEDURE test_only_known_customers_can_order()
    CALL assert_error("EXECUTE FUNCTION order_of(999, 'BOLT-M8', 1)", -746, 'No customer 999');
END PROCEDURE;

CREATE PROCEDURE test_an_order_is_closed_only_once()
    DEFINE v_order_id INTEGER;

    LET v_order_id = order_of(101, 'ROPE-10', 50);
    CALL close_order(v_order_id, 'C');
    CALL assert_rows("SELECT on_hand, reserved FROM stock WHERE sku = 'ROPE-10'", '600|0');

    CALL expect_error(-746, 'is not open');
    CALL close_order(v_order_id, 'S');
END PROCEDURE;
