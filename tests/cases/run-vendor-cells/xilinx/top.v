module top (input clk, output lcd_rs, output lcd_e, output [7:0] lcd_db);
    wire [5:0] step;
    wire [7:0] a, b, c, d, e, f, g, h, i, j, k, l, m, o;
    writer w (clk, {a, b, c, d, e, f, g, h, i, j, k, l, m, o, "  "}, step, lcd_rs, lcd_e, lcd_db);

    // "A": each way of giving INIT. Where they differ, synthesis follows the attribute.
    assign a[7:4] = 4'h4;
    // synthesis attribute INIT of by_comment is "8";
    // synthesis translate_off
    defparam by_comment.INIT = 4'h0;
    // synthesis translate_on
    LUT2 by_comment (.I0(step[0]), .I1(step[1]), .O(a[0]));
    LUT1 by_props (.I0(step[0]), .O(a[1])) /* synthesis xc_props = "INIT=1" */;
    (* INIT = "7F" *) LUT3_L by_attribute (.I0(step[0]), .I1(step[1]), .I2(step[2]), .LO(a[2]));
    ROM16X1 #(.INIT(16'h7FFF)) by_parameter (.A0(step[0]), .A1(step[1]), .A2(step[2]), .A3(step[3]), .O(a[3]));

    // "b", 0110 0010: flip-flops. R wins over S, and FDS and FDP start at 1.
    FDRS b7 (.Q(b[7]), .C(clk), .D(1'b1), .R(step[0]), .S(step[0]));
    FDS b6 (.Q(b[6]), .C(clk), .D(b[6]), .S(1'b0));
    FDP b5 (.Q(b[5]), .C(clk), .D(b[5]), .PRE(1'b0));
    FDC #(.INIT(1'b1)) b4 (.Q(b[4]), .C(clk), .D(b[4]), .CLR(step[5]));
    FDE b3 (.Q(b[3]), .C(clk), .D(step[0]), .CE(step == 4));
    FDR b2 (.Q(b[2]), .C(clk), .D(1'b1), .R(step[0]));
    FDRE b1 (.Q(b[1]), .C(clk), .D(step[0]), .CE(step == 5), .R(1'b0));
    AND2B1 b0 (.O(b[0]), .I0(step[0]), .I1(step[1]));

    // "C" is 0x3F + 4 on the carry chain. "D" comes out of shift registers, 3 clocks after step 7.
    wire [8:0] carry;
    assign carry[0] = 0;
    genvar n;
    generate
        for (n = 0; n < 8; n = n + 1) begin : bits
            wire [7:0] x = step, y = 4, in = step + 8'h3D;
            (* HBLKNM = {"adder", n > 3 ? "1" : "0"} *) MUXCY m (.O(carry[n+1]), .CI(carry[n]), .DI(x[n]), .S(x[n] ^ y[n]));
            XORCY s (.O(c[n]), .CI(carry[n]), .LI(x[n] ^ y[n]));
            SRL16E r (.Q(d[n]), .A0(1'b0), .A1(1'b1), .A2(1'b0), .A3(1'b0), .CE(step < 10), .CLK(clk), .D(in[n]));
            RAM16X1D ram (.DPO(e[n]), .A0(step[0]), .A1(step[1]), .A2(1'b0), .A3(1'b0), .D(in[n]), .WCLK(clk),
                          .WE(step < 12), .DPRA0(1'b0), .DPRA1(1'b0), .DPRA2(1'b0), .DPRA3(1'b0));
        end
    endgenerate

    // Byte 3 of the contents is "F", and its parity bit makes "G". "H" is written as the upper byte
    // of word 2, and "i" is the old word that READ_FIRST shows during that write.
    wire parity;
    wire [15:0] old;
    RAMB16_S9 #(.INIT_00(256'h46_00_00_00), .INITP_00(256'h8)) rom (.DO(f), .DOP(parity), .ADDR(11'd3), .CLK(clk), .EN(1'b1));
    assign g = {7'h23, parity};
    RAMB16_S9_S18 #(.INIT_00(256'h0069_0000_0000), .WRITE_MODE_B("READ_FIRST")) two (
        .CLKA(clk), .ENA(1'b1), .ADDRA(11'd5), .DOA(h),
        .CLKB(clk), .ENB(step == 9), .WEB(1'b1), .ADDRB(10'd2), .DIB(16'h4800), .DOB(old));
    assign i = old[7:0];

    // An address counts bits here. "J" is word 1, and only the low byte of "K" is written.
    wire [31:0] wide;
    wire [15:0] late;
    RAMB16BWER #(.DATA_WIDTH_A(18), .INIT_00(256'h4B00_0000), .RSTTYPE("SYNC"), .SIM_DEVICE("SPARTAN6")) bytes (
        .CLKA(clk), .ENA(1'b1), .ADDRA(14'd16), .WEA({3'b000, step == 3}), .DIA(32'h004A), .DOA(wide));
    assign {k, j} = wide[15:0];

    // The output register is stopped while it holds word 2, "L".
    RAMB18E1 #(.READ_WIDTH_A(9), .DOA_REG(1), .INIT_00(256'h4D_4C_4B_4A)) registered (
        .CLKARDCLK(clk), .ENARDEN(1'b1), .ADDRARDADDR({5'd0, step, 3'd0}), .REGCEAREGCE(step < 4), .DOADO(late));
    assign l = late[7:0];

    // With 36 bits, port B's pins have the upper half. Only byte 2 of word 1 is written, and byte 0 keeps its "M".
    wire [15:0] lower, upper;
    RAMB18E1 #(.RAM_MODE("SDP"), .READ_WIDTH_A(36), .WRITE_WIDTH_B(36), .INIT_00(256'h0000004D_00000000)) simple (
        .CLKARDCLK(clk), .ENARDEN(1'b1), .ADDRARDADDR(14'd32), .DOADO(lower), .DOBDO(upper),
        .CLKBWRCLK(clk), .ENBWREN(step == 2), .ADDRBWRADDR(14'd32), .WEBWE(4'b0100), .DIADI(16'h3F3F), .DIBDI(16'h3F4E));
    assign m = lower[7:0], o = upper[7:0];
endmodule
