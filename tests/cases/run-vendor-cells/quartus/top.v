module top (input clk, output lcd_rs, output lcd_e, output [7:0] lcd_db);
    wire [5:0] step;
    wire [7:0] a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p;
    writer w (clk, {a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p}, step, lcd_rs, lcd_e, lcd_db);

    // "A", 0100 0001. An open clrn, prn or ena is high, and a clear wins.
    DFF a7 (.D(1'b1), .CLK(clk), .CLRN(!step[5]), .PRN(!step[4]), .Q(a[7]));
    dff a6 (.d(step[0]), .clk(clk), .q(a[6]));
    TFFE a5 (.t(1'b1), .clk(clk), .ena(step < 4), .q(a[5]));
    LCELL a4 (.in(!step[0]), .out(a[4]));
    TRI a3 (.in(1'b0), .oe(step[0]), .out(a[3]));
    // Both count up to 2: the first has too large a modulus, and the second is told to ignore updown.
    wire [1:0] unbounded;
    wire [2:0] upward;
    lpm_counter #(.lpm_width(2), .lpm_modulus(6)) a2 (.clock(clk), .cnt_en(step < 2), .q(unbounded));
    lpm_counter #(.lpm_width(3), .lpm_port_updown("PORT_UNUSED")) a1 (.clock(clk), .cnt_en(step < 2), .updown(1'b0), .q(upward));
    assign a[2:1] = {unbounded != 2, upward != 2};
    jkff a0 (.j(step == 3), .k(1'b0), .clk(clk), .q(a[0]));

    // Set to 68 at step 1, then 8 counts modulo 70 give 6.
    wire [7:0] count, quotient, rest;
    lpm_counter counter (.clock(clk), .sset(step == 1), .cnt_en(step < 10), .q(count));
    defparam counter.LPM_WIDTH = 8, counter.lpm_modulus = 70, counter.lpm_svalue = "68", counter.lpm_type = "LPM_COUNTER";
    assign b = count + 60;
    lpm_add_sub #(.lpm_width(8), .lpm_direction("SUB")) minus (.dataa(8'd130), .datab({2'b00, step}), .result(c));
    lpm_add_sub #(.lpm_width(8), .lpm_pipeline(2)) plus (.dataa(8'd4), .datab({2'b00, step}), .cin(1'b1), .clock(clk), .result(d));
    lpm_mux #(.lpm_width(8), .lpm_size(3), .lpm_widths(2)) mux (.data("zEy"), .sel({1'b0, step[0]}), .result(e));
    lpm_constant #(.lpm_width(8), .lpm_cvalue(70)) constant (.result(f));
    // 63 x 72 is 0x11B8 in 14 bits, of which the upper 8 are 0x46.
    wire [7:0] product;
    lpm_mult #(.lpm_widtha(6), .lpm_widthb(8), .lpm_widthp(8)) times (.dataa(step), .datab(8'd72), .result(product));
    assign g = product + 1;
    // -63 / 10 is -7, and leaves 7.
    lpm_divide #(.lpm_widthn(8), .lpm_widthd(8), .lpm_nrepresentation("SIGNED")) over (
        .numer(-{2'b00, step}), .denom(8'd10), .quotient(quotient), .remain(rest));
    assign h = 8'd79 + quotient, i = 8'd66 + rest;
    // As signed numbers, 63 in six bits is below 1.
    lpm_compare #(.lpm_width(6), .lpm_representation("SIGNED")) compare (.dataa(step), .datab(6'd1), .alb(j[1]), .aeb(j[0]));
    lpm_decode #(.lpm_width(2), .lpm_decodes(4)) decode (.data({1'b0, step[0]}), .eq(j[5:2]));
    assign j[7:6] = 2'b01;
    // 0x25 goes left once, and an open shiftin is 1.
    lpm_shiftreg #(.lpm_width(8)) shift (.clock(clk), .data(8'h25), .load(step == 1), .enable(step < 3), .q(k));
    lpm_ff #(.lpm_width(8), .lpm_avalue("76")) held (.clock(clk), .data(8'd0), .enable(1'b0), .aset(step == 2), .q(l));
    scfifo #(.lpm_width(8), .lpm_widthu(2), .lpm_numwords(4)) fifo (
        .clock(clk), .data(8'h4A + step), .wrreq(step > 0 && step < 8), .rdreq(step > 10 && step < 14), .q(m));

    // The file has two words of 16 bits in one record. The narrow port has the low byte first.
    altsyncram #(.operation_mode("DUAL_PORT"), .width_a(16), .widthad_a(1), .width_b(8), .widthad_b(2), .init_file("long.hex"),
        .address_reg_b("CLOCK0"), .outdata_reg_b("CLOCK0"), .clock_enable_output_b("BYPASS"))
        widths (.clock0(clk), .clocken0(step == 5), .address_b(2'd3), .q_b(n));
    lpm_rom #(.lpm_width(8), .lpm_widthad(1), .lpm_file("text.mif"), .lpm_outdata("UNREGISTERED"))
        rom (.address(1'b0), .inclock(clk), .q(o));
    reg [7:0] words[0:1] /* synthesis ram_init_file = "text.mif" */;
    assign p = words[step[0]];
endmodule
