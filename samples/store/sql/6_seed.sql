CREATE PROCEDURE add_product(p_sku CHAR(8), p_description VARCHAR(60), p_price DECIMAL(10,2),
                             p_tax_pct DECIMAL(4,2), p_on_hand INTEGER, p_reorder_level INTEGER)

    INSERT INTO product VALUES (p_sku, p_description, p_price, p_tax_pct);
    INSERT INTO stock (sku, on_hand, reorder_level) VALUES (p_sku, 0, p_reorder_level);
    CALL receive_stock(p_sku, p_on_hand);

END PROCEDURE
DOCUMENT 'Adds a product with its opening stock.';


CREATE PROCEDURE seed_store()

    INSERT INTO customer (name, discount_pct, credit_limit, terms_days) VALUES ('Harbour Boatyard', 7.5, 5000, 30);
    INSERT INTO customer (name, discount_pct, credit_limit, terms_days) VALUES ('Mill Lane Joinery', 0, 1500, 14);
    INSERT INTO customer (name, discount_pct, credit_limit, terms_days) VALUES ('Hilltop Farm', 3, 400, 30);

    CALL add_product('BOLT-M8', 'Hex bolt, M8 x 40, stainless', 0.37, 19, 2000, 500);
    CALL add_product('HINGE-75', 'Brass butt hinge, 75 mm', 4.15, 19, 120, 60);
    CALL add_product('DRILL-18', 'Cordless drill, 18 V', 129.90, 19, 8, 4);
    CALL add_product('ROPE-10', 'Polyester rope, 10 mm, per metre', 1.84, 19, 600, 200);
    CALL add_product('GUIDE-1', 'Handbook of fixings', 24.95, 7, 15, 5);

END PROCEDURE
DOCUMENT 'Fills an empty store with three customers and five products.';
