module top (input clk, output lcd_rs, output lcd_e, output [7:0] lcd_db);
    wire [5:0] step;
    wire [7:0] a, b, c, d, e, f, g, h, i, j;
    writer w (clk, {a, b, c, d, e, f, g, h, i, j, "      "}, step, lcd_rs, lcd_e, lcd_db);

    // The enable stops both registers when the second holds word 0.
    wrapped_rom first (clk, step < 2, step[1:0], a);
    wrapped_table second (.a(2'd1), .spo(b));
    // The file has only two words, and the core fills the others with 0x43.
    described_rom third (.clka(clk), .addra(step[1:0]), .douta(c));
    described_ram fourth (.clka(clk), .wea(step == 4), .addra(2'd1), .dina(8'h40 + step), .clkb(clk), .addrb(2'd1), .doutb(d));
    described_rom fifth (.clka(clk), .addra(2'd1), .douta(e));
    // Four clocks, of which a word needs three, leave word 1 at the output.
    older_rom sixth (.clk(clk), .en(step > 3), .addr(step[1:0]), .dout(f));
    // "W" goes to the upper half of the wide port's word 0. The lower keeps its default, and SINIT gives "S".
    older_ram seventh (.clka(clk), .addra(2'd1), .dina(8'h50 + step), .wea(step != 7), .sinita(step[5]), .douta(i),
        .clkb(clk), .addrb(1'b0), .doutb({g, h}));
    // Intel's FIFO takes "a" to "d" and is then full, so the fifth read finds nothing.
    dcfifo #(.lpm_width(8), .lpm_widthu(2), .lpm_numwords(4), .rdsync_delaypipe(4), .wrsync_delaypipe(4)) fifo (
        .wrclk(clk), .data(8'h60 + step), .wrreq(step > 0 && step < 8), .rdclk(!clk), .rdreq(step > 20 && step < 26), .q(j));
endmodule
