// As CORE Generator writes them, with fewer settings.
module wrapped_rom (clka, ena, addra, douta);
    input clka, ena;
    input [1:0] addra;
    output [7:0] douta;
    // synthesis translate_off
    BLK_MEM_GEN_V7_3 #(.C_MEM_TYPE(3), .C_ADDRA_WIDTH(2), .C_READ_WIDTH_A(8), .C_READ_DEPTH_A(4), .C_HAS_ENA(1),
        .C_HAS_MEM_OUTPUT_REGS_A(1), .C_LOAD_INIT_FILE(1), .C_INIT_FILE_NAME("text.mif"), .C_FAMILY("spartan3"))
        inst (.CLKA(clka), .ENA(ena), .ADDRA(addra), .DOUTA(douta), .RSTA());
    // synthesis translate_on
endmodule

module wrapped_table (a, spo);
    input [1:0] a;
    output [7:0] spo;
    // synthesis translate_off
    DIST_MEM_GEN_V7_2 #(.C_MEM_TYPE(0), .C_ADDR_WIDTH(2), .C_WIDTH(8), .C_DEPTH(4), .C_READ_MIF(1),
        .C_MEM_INIT_FILE("text.mif")) inst (.A(a), .SPO(spo));
    // synthesis translate_on
endmodule

// The older cores. The first gives its settings by position.
module older_rom (addr, clk, dout, en);
    input [1:0] addr;
    input clk, en;
    output [7:0] dout;
    // synopsys translate_off
    BLKMEMSP_V6_2 #(
        2, // c_addr_width
        4, // c_depth
        0, // c_has_default_data
        1, // c_has_en
        "text.mif", // c_mem_init_file
        1, // c_pipe_stages
        1, // c_reg_inputs
        "0", // c_sinit_value
        8, // c_width
        0) // c_yen_is_high
        inst (.ADDR(addr), .CLK(clk), .DOUT(dout), .EN(en), .DIN());
    // synopsys translate_on
endmodule

module older_ram (addra, addrb, clka, clkb, dina, douta, doutb, sinita, wea);
    input [1:0] addra;
    input addrb, clka, clkb, sinita, wea;
    input [7:0] dina;
    output [7:0] douta;
    output [15:0] doutb;
    // synthesis translate_off
    BLKMEMDP_V6_3 #(.c_addra_width(2), .c_addrb_width(1), .c_default_data("2d"), .c_depth_a(4), .c_has_default_data(1),
        .c_has_sinita(1), .c_has_wea(1), .c_mem_init_file("mif_file_16_1"), .c_sinita_value("53"), .c_width_a(8),
        .c_width_b(16), .c_ywea_is_high(0)) inst (.ADDRA(addra), .ADDRB(addrb), .CLKA(clka), .CLKB(clkb), .DINA(dina),
        .DOUTA(douta), .DOUTB(doutb), .SINITA(sinita), .WEA(wea));
    // synthesis translate_on
endmodule
