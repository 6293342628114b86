/**
 * The words that MARS uses for the numbers in ECMWF's and Destination Earth's local sections, and for centres.
 * The numbers are those of the code tables published with ecCodes (ECMWF, Apache-2.0).
 * @module
 */

/** Gives a code's word, or the code itself where the table has none. */
export type CodeTable = (code: number) => string | number;

/** `pairs` is `code:word`, each after a space. It is searched on demand, since a file needs very few. */
export function codeTable(pairs: string): CodeTable {
  const known = new Map<number, string | number>();
  return (code) => {
    let word = known.get(code);
    if (word === undefined) {
      const start = pairs.indexOf(` ${code}:`);
      word = start === -1 ? code : pairs.slice(pairs.indexOf(":", start) + 1).split(/\s/, 1)[0];
      known.set(code, word);
    }
    return word;
  };
}

export const marsClass: CodeTable = codeTable(`
  1:od 2:rd 3:er 4:cs 5:e4 6:dm 7:pv 8:el 9:to 10:co 11:en 12:ti 13:me 14:ei 15:sr 16:dt 17:la 18:yt 19:mc 20:pe 21:em
  22:e2 23:ea 24:ep 25:rm 26:nr 27:s2 28:j5 29:ur 30:et 31:c3 32:yp 33:l5 34:lw 35:ce 36:cr 37:rr 38:ul 39:gw 40:e6
  41:l6 42:ef 43:gf 44:gg 45:ml 46:d1 47:o6 48:eh 49:gh 50:ci 51:ai 52:ed 53:ng 54:lr 55:a5 99:te 100:at 101:be 102:hr
  103:dk 104:fi 105:fr 106:de 107:gr 108:hu 109:is 110:ie 111:it 112:nl 113:no 114:pt 115:si 116:es 117:se 118:ch
  119:tr 120:uk 121:ms 199:ma
`);

export const marsType: CodeTable = codeTable(`
  1:fg 2:an 3:ia 4:oi 5:3v 6:4v 7:3g 8:4g 9:fc 10:cf 11:pf 12:ef 13:ea 14:cm 15:cs 16:fp 17:em 18:es 19:fa 20:cl 21:si
  22:s3 23:ed 24:tu 25:ff 26:of 27:efi 28:efic 29:pb 30:ep 31:bf 32:cd 33:4i 34:go 35:me 36:pd 37:ci 38:sot 39:eme
  40:im 42:sim 43:wem 44:wes 45:cr 46:ses 47:taem 48:taes 50:sg 52:sf 60:pa 61:icp 62:sv 63:as 64:svar 65:cv 70:or
  71:fx 72:fu 73:sfo 74:tpa 75:if 80:fcmean 81:fcmax 82:fcmin 83:fcstdev 86:hcmean 87:ssd 88:gsd 89:ga 90:gai 91:gbf
  92:pfc 93:ppm 94:gwt 95:est 96:mpp 97:cpf 98:emdn
`);

export const marsStream: CodeTable = codeTable(`
  1022:fsob 1023:fsow 1024:dahc 1025:oper 1026:scda 1027:scwv 1028:dcda 1029:dcwv 1030:enda 1032:efho 1033:enfh
  1034:efov 1035:enfo 1036:sens 1037:maed 1038:amap 1039:efhc 1040:efhs 1041:toga 1042:cher 1043:mnth 1044:supd
  1045:wave 1046:ocea 1047:fgge 1050:egrr 1051:kwbc 1052:edzw 1053:lfpw 1054:rjtd 1055:cwao 1056:ammc 1057:efas
  1058:efse 1059:efcl 1060:wfas 1061:wfcl 1062:wfse 1063:efrf 1064:efsr 1065:wfrf 1066:wfsr 1070:msdc 1071:moda
  1072:monr 1073:mnvr 1074:msda 1075:mdfa 1076:dacl 1077:wehs 1078:ewho 1079:enwh 1080:wamo 1081:waef 1082:wasf
  1083:mawv 1084:ewhc 1085:wvhc 1086:weov 1087:wavm 1088:ewda 1089:dacw 1090:seas 1091:sfmm 1092:swmm 1093:mofc
  1094:mofm 1095:wamf 1096:wmfm 1097:smma 1098:clte 1099:clmn 1100:dame 1110:seap 1120:eefh 1121:eehs 1122:eefo
  1123:weef 1124:weeh 1125:wees 1200:mnfc 1201:mnfh 1202:mnfa 1203:mnfw 1204:mfhw 1205:mfaw 1206:mnfm 1207:mfhm
  1208:mfam 1209:mfwm 1210:mhwm 1211:mawm 1220:mmsf 1221:msmm 1222:wams 1223:mswm 1224:mmsa 1230:mmaf 1231:mmam
  1232:mmaw 1233:mmwm 1240:esmm 1241:ehmm 1242:edmm 1243:edmo 1244:ewmo 1245:ewmm 1246:espd 1247:lwda 1248:lwwv
  1249:elda 1250:ewla 1251:wamd 1252:gfas 1253:ocda 1254:olda 1255:gfra 1256:rfsd 1257:sttd 1258:stte 1259:xwda
  1260:sfdd 1261:sfmd 1262:shdd 1263:shmd 1264:sfdp 1265:shdp 1266:ldas 1267:ldbt 1268:ldst 1269:ldsb 2231:cnrm
  2232:mpic 2233:ukmo
`);

export const centreName: CodeTable = codeTable(`
  1:ammc 4:rums 7:kwbc 24:fapr 28:vabb 29:dems 34:rjtd 38:babj 40:rksl 41:sabm 46:sbsj 54:cwao 58:fnmo 69:nzkl 74:egrr
  78:edzw 80:cnmc 82:eswi 84:lfpw 85:lfpw 86:efkl 88:enmi 94:ekmi 98:ecmf 99:knmi 173:nasa 195:wiix 204:niwa 213:birk
  214:lemm 215:lssw 218:habp 224:lowm 227:ebum 233:eidb 235:ingv 239:crfc 250:cosmo 252:mpim 254:eums 291:anso 292:ufz
  323:wpmip
`);

export const destineDataset: CodeTable = codeTable(`
  1:climate-dt 2:extremes-dt 3:on-demand-climate-dt 4:on-demand-extremes-dt 5:glori-dt
`);

export const destineActivity: CodeTable = codeTable(`
  1:cmip6 2:scenariomip 3:highresmip 4:story-nudging 5:baseline 6:projections
`);

export const destineExperiment: CodeTable = codeTable(`
  1:hist 2:cont 3:amip 4:ssp1-1.9 5:ssp1-2.6 6:ssp2-4.5 7:ssp3-7.0 8:ssp5-8.5 9:tplus1.5k 10:tplus2.0k 11:tplus3.0k
  12:tplus4.0k 13:abrupt4xco2
`);

export const destineModel: CodeTable = codeTable(`
  1:ifs 2:ifs-nemo 3:ifs-fesom 4:icon
`);

export const destineResolution: CodeTable = codeTable(`
  1:standard 2:high
`);
